// @ts-check
// A Web Worker that runs the lab's Python under Pyodide. It is given its files, and fetches none.

import { filesOf } from "./archives.mjs";
import { startGeos } from "./geos.mjs";

const NOWHERE = "gbip:/engine/";

/** @param {Map<string, Uint8Array<ArrayBuffer>>} runtime @param {Promise<Map<string, Uint8Array>>} packages */
async function startPyodide(runtime, packages) {
  /** @param {string} name */
  const load = (name) =>
    import(URL.createObjectURL(new Blob([runtime.get(name) ?? ""], { type: "text/javascript" })));
  // Pyodide fetches its files, and needs a media type that a file server may not send.
  self.fetch = async (address) =>
    new Response(runtime.get(String(address).split("/").at(-1) ?? ""), {
      headers: { "Content-Type": "application/wasm" },
    });
  // It only logs that it could not be instantiated, and then waits for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(die);

  const geos = load("geos.mjs").then((module) => startGeos(module.default));
  const [loader, core] = await Promise.all([load("pyodide.mjs"), load("pyodide.asm.mjs")]);
  const pyodide = await loader.loadPyodide({
    indexURL: NOWHERE,
    createPyodideModule: core.default,
    /** @param {any} files @param {{ sitePackages: string }} places */
    async fsInit(files, { sitePackages }) {
      for (const [name, content] of await packages) {
        const path = `${sitePackages}/${name}`;
        files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        files.writeFile(path, content, { canOwn: true });
      }
    },
  });
  pyodide.registerJsModule("gbip_geos", await geos);
  return pyodide;
}

/** @param {unknown} error @returns {any} */
function die(error) {
  postMessage({ fatal: String(error) });
  close();
}

/** @param {{ runtime: Blob, packages: Blob }} archives */
async function start({ runtime, packages }) {
  const pyodide = await startPyodide(await filesOf(runtime), filesOf(packages));
  const answer = pyodide.pyimport("gbip_lab.service.worker").start();
  self.onmessage = ({ data: { route, body } }) => {
    try {
      const text = answer(route, body);
      postMessage({ text, heapBytes: pyodide._module.HEAPU8.length });
    } catch (error) {
      die(error); // Python's own errors are answers, so this is the interpreter's
    }
  };
  postMessage({});
}

self.onmessage = ({ data }) => start(data).catch(die);
