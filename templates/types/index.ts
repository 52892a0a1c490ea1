import { exported } from "../code/declarations.ts";
import { nameAllocator, pascalCase } from "../code/text.ts";
import { withOwnHash } from "../hashes/index.ts";
import { withIdentity } from "../identities/index.ts";
import type { TypePlan } from "../plan.ts";
import type { Shape, Site } from "../shape.ts";
import { arrayShape } from "./array.ts";
import { bigintShape } from "./bigint.ts";
import { boolShape } from "./bool.ts";
import { bytesShape } from "./bytes.ts";
import { dateShape } from "./date.ts";
import { enumShape } from "./enum.ts";
import { fixedBytesShape } from "./fixed-bytes.ts";
import { floatShape } from "./float.ts";
import { importShape } from "./import.ts";
import { inlineStringShape } from "./inline-string.ts";
import { int53Shape } from "./int53.ts";
import { integerShape } from "./integer.ts";
import { listShape } from "./list.ts";
import { nullableShape } from "./nullable.ts";
import { stringShape } from "./string.ts";
import { structShape } from "./struct.ts";
import { tupleShape } from "./tuple.ts";
import { unknownShape } from "./unknown.ts";

function formShape(type: TypePlan, site: Site): Shape {
  switch (type.kind) {
    case "i8":
    case "u8":
    case "i16":
    case "u16":
    case "i32":
    case "u32":
      return integerShape(type, site);
    case "f32":
    case "f64":
      return floatShape(type, site);
    case "i64":
    case "u64":
      return bigintShape(type, site);
    case "i53":
      return int53Shape(site);
    case "bool":
      return boolShape(site);
    case "date":
      return dateShape(site);
    case "string":
      return type.maxBytes === undefined
        ? stringShape(site)
        : inlineStringShape(type.maxBytes, site);
    case "bytes":
      return type.length === undefined ? bytesShape(site) : fixedBytesShape(type.length, site);
    case "enum":
      return enumShape(type, site);
    case "struct":
      return structShape(type, site);
    case "tuple":
      return tupleShape(type.items, site);
    case "array":
      return arrayShape(type, site);
    case "list":
      return listShape(type.item, site);
    case "nullable":
      return nullableShape(type, site);
    case "unknown":
      return unknownShape(type, site);
    case "import":
      return importShape(type, site);
  }
}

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
