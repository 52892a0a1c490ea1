import { exported } from "./code/declarations.ts";
import { nameAllocator, pascalCase } from "./code/text.ts";
import { withOwnHash } from "./hashes/index.ts";
import { withIdentity } from "./identities/index.ts";
import type { TypePlan } from "./plan.ts";
import type { Shape, Site } from "./shape.ts";
import { formShape } from "./types/index.ts";

function named(shape: Shape, name: string | undefined): Shape {
  if (name === undefined) return shape;
  const type = exported(name);
  const probeType = shape.probeType === shape.type ? type : shape.probeType;
  return {
    ...shape,
    title: pascalCase(name) || shape.title,
    type,
    documentedType: undefined,
    probeType,
  };
}

/** The shape of a container's key, or of its value or array element. */
export function shapeOf(root: TypePlan, role: Site["role"]): Shape {
  const claim = nameAllocator([""]);
  const shapeAt = (type: TypePlan, suffix: string, path: string, isRoot: boolean): Shape => {
    const site: Site = {
      role,
      isRoot,
      suffix,
      path,
      claim,
      child(childType, name, step) {
        // A child with no step, such as the item of a nullable, is the same variable.
        const childSuffix = step === "" ? suffix : claim(suffix + (pascalCase(name) || "Field"));
        return { shape: shapeAt(childType, childSuffix, path + step, false), suffix: childSuffix };
      },
    };
    const shape = withIdentity(named(formShape(type, site), type.name), type);
    return isRoot ? shape : withOwnHash(shape, type);
  };
  return shapeAt(root, "", "", true);
}
