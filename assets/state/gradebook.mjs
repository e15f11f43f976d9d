// @ts-check
// The homework that a lecturer has opened, as the server has marked it.

import { Part } from "./part.mjs";
import { STOPPED } from "./server.mjs";

/** @import { Marked } from "../wire.d.ts" */
/** @typedef {{ rows: Marked[], faults: string[], waiting: number }} State */

/** @extends {Part<State>} */
export class Gradebook extends Part {
  /** @param {import("./lab.mjs").Lab} lab */
  constructor(lab) {
    super(lab, { rows: [], faults: [], waiting: 0 });
  }

  /** The same work twice is one row. @param {Marked} work @param {string} name its source's */
  add(work, name = "What you opened") {
    const { rows } = this.state;
    if (rows.some((row) => JSON.stringify(row) === JSON.stringify(work)))
      this.#leaveOut(name, `${work.student} has a row with the same answers, so none was added`);
    else this.set({ rows: [...rows, work].sort((a, b) => a.student.localeCompare(b.student)) });
  }

  /** @param {string} name @param {string} cause */
  #leaveOut(name, cause) {
    this.set({ faults: [...this.state.faults, `${name}: ${cause}`] });
  }

  /** @param {(File | string)[]} sources files and links */
  async open(sources) {
    const { server, layout } = this.lab;
    layout.show({ dialog: "gradebook" });
    this.set({ waiting: this.state.waiting + sources.length });
    const { stopSignal } = server;
    for (const [i, source] of sources.entries()) {
      const name = typeof source === "string" ? `Link ${i + 1}` : source.name;
      const found = stopSignal.aborted ? { error: STOPPED } : await this.#mark(source);
      if ("work" in found) this.add(found.work, name);
      else this.#leaveOut(name, found.error?.message ?? "it is not work that was handed in");
      this.set({ waiting: this.state.waiting - 1 });
    }
  }

  /** @param {File | string} source */
  #mark(source) {
    const { server, setup } = this.lab;
    if (typeof source === "string") return server.ask("link", source);
    return server.ask("open", source.slice(0, setup.fileLimit + 1));
  }

  clear() {
    this.set({ rows: [], faults: [] });
  }
}
