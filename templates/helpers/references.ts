import { code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";

const objectIds = setup(
  "objectIds",
  (name) => code`const ${name} = /* @__PURE__ */ new WeakMap<object, number>();`,
);
const lastObjectId = setup("lastObjectId", (name) => code`let ${name} = 0;`);

export const objectId = helper(
  "objectId",
  (name) => code`
  /** A number that stands for \`object\` as long as it lives. */
  function ${name}(object: object): number {
    const id = ${objectIds}.get(object);
    if (id !== undefined) return id;
    ${objectIds}.set(object, ++${lastObjectId});
    return ${lastObjectId};
  }`,
);

export const sameValueZero = helper(
  "sameValueZero",
  (name) => code`
  function ${name}(left: unknown, right: unknown): boolean {
    return left === right || (Number.isNaN(left) && Number.isNaN(right));
  }`,
);
