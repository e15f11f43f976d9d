// @ts-check
// The two operations that app/geometry/geos_wasm.py needs, on shapes in the Well-Known Binary format.

const STRUCTURE = 1; // the method of repair that keeps what the shells cover, less the holes

/** @param {(options: object) => Promise<any>} load The default export of geos-wasm. */
export async function startGeos(load) {
  const geos = await load({ noticeHandler: () => {} });
  const { Module } = geos;
  const repair = geos.GEOSMakeValidParams_create();
  geos.GEOSMakeValidParams_setMethod(repair, STRUCTURE);
  geos.GEOSMakeValidParams_setKeepCollapsed(repair, 0);
  const size = Module._malloc(4);
  /** The shapes that are freed once an operation has its result. @type {number[]} */
  const made = [];

  /** @param {number} shape */
  function own(shape) {
    made.push(shape);
    return shape;
  }

  /** @param {Uint8Array} bytes */
  function read(bytes) {
    const buffer = Module._malloc(bytes.length);
    Module.HEAPU8.set(bytes, buffer);
    const shape = geos.GEOSGeomFromWKB_buf(buffer, bytes.length);
    Module._free(buffer);
    return own(shape);
  }

  /** @param {number} shape @returns {Uint8Array} */
  function finish(shape) {
    const buffer = geos.GEOSGeomToWKB_buf(shape, size);
    const bytes = Module.HEAPU8.slice(buffer, buffer + Module.getValue(size, "i32"));
    geos.GEOSFree(buffer);
    for (const old of made.splice(0)) geos.GEOSGeom_destroy(old);
    return bytes;
  }

  /** @param {number} shape */
  const valid = (shape) =>
    geos.GEOSisValid(shape) ? shape : own(geos.GEOSMakeValidWithParams(shape, repair));

  return {
    /** @param {Uint8Array} bytes @param {number} tolerance */
    repaired(bytes, tolerance) {
      const shape = valid(read(bytes));
      if (!tolerance) return finish(shape);
      return finish(valid(own(geos.GEOSTopologyPreserveSimplify(shape, tolerance))));
    },
    /** @param {Uint8Array} a @param {Uint8Array} b */
    intersection: (a, b) => finish(own(geos.GEOSIntersection(read(a), read(b)))),
  };
}
