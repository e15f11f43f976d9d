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

  /** The same work twice is one row. @param {Marked} work */
  add(work) {
    const others = this.state.rows.filter((row) => JSON.stringify(row) !== JSON.stringify(work));
    const rows = [...others, work].sort((a, b) => a.student.localeCompare(b.student));
    this.set({ rows });
  }

  /** @param {(File | string)[]} sources files and links */
  async open(sources) {
    const { server, layout } = this.lab;
    layout.show({ dialog: "gradebook" });
    this.set({ waiting: this.state.waiting + sources.length });
    const { stopSignal } = server;
    for (const [i, source] of sources.entries()) {
      const isLink = typeof source === "string";
      const found = stopSignal.aborted ? { error: STOPPED } : await this.#mark(source);
      if ("work" in found) this.add(found.work);
      else {
        const cause = found.error?.message ?? "it is not work that was handed in";
        const fault = `${isLink ? `Link ${i + 1}` : source.name}: ${cause}`;
        this.set({ faults: [...this.state.faults, fault] });
      }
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
