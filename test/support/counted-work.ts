import ts from "typescript";
import { scriptOf, sourceOf } from "./build.ts";

const TYPED_ARRAYS = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

function withCountedLoops(script) {
  const edits = [];
  const visit = (node) => {
    if (ts.isIterationStatement(node, false))
      edits.push([node.statement.pos, "{ work.steps++;"], [node.statement.end, "}"]);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("module.js", script, ts.ScriptTarget.Latest));
  return edits
    .sort(([left], [right]) => right - left)
    .reduce((text, [at, inserted]) => text.slice(0, at) + inserted + text.slice(at), script);
}

const counting = (Typed, work) =>
  class extends Typed {
    constructor(...inputs) {
      super(...inputs);
      work.arrays++;
      if (typeof inputs[0] === "number") work.allocated += this.length;
    }
    fill(value, start = 0, end = this.length) {
      work.steps += Math.max(end - start, 0);
      return super.fill(value, start, end);
    }
    set(source, at) {
      work.steps += source.length;
      super.set(source, at);
    }
    slice(...bounds) {
      const copy = super.slice(...bounds);
      work.steps += copy.length;
      return copy;
    }
  };

/** A container whose loop turns and touched array elements are `steps`, and whose new `arrays` have `allocated` elements. */
export function counted(definition) {
  const work = { steps: 0, allocated: 0, arrays: 0 };
  const module = { exports: {} };
  const script = withCountedLoops(
    scriptOf(sourceOf(`containers: { C: { ${definition} } }`), "cjs"),
  );
  new Function("module", "work", ...TYPED_ARRAYS.map(({ name }) => name), script)(
    module,
    work,
    ...TYPED_ARRAYS.map((Typed) => counting(Typed, work)),
  );
  return {
    C: module.exports.C,
    workOf(act) {
      Object.assign(work, { steps: 0, allocated: 0, arrays: 0 });
      act();
      return { ...work, all: work.steps + work.allocated };
    },
  };
}
