import { findType, hasFreeProperties, isNumeric } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { arrayShape } from "./array.ts";
import { bigintShape } from "./bigint.ts";
import { boolShape } from "./bool.ts";
import { keyListShape } from "./borrowed-list.ts";
import { bytesShape } from "./bytes.ts";
import { containerShape } from "./container.ts";
import { dateShape } from "./date.ts";
import { enumShape } from "./enum.ts";
import { fixedBytesShape } from "./fixed-bytes.ts";
import { floatShape } from "./float.ts";
import { importShape } from "./import.ts";
import { inPlace } from "./in-place.ts";
import { inlineStringShape } from "./inline-string.ts";
import { int53Shape } from "./int53.ts";
import { integerShape } from "./integer.ts";
import { jsonShape } from "./json.ts";
import { listShape } from "./list.ts";
import { maybeShape } from "./maybe.ts";
import { rangeShape } from "./range.ts";
import { recordShape } from "./record.ts";
import { byteSpanShape, numberSpanShape } from "./span.ts";
import { stringShape } from "./string.ts";
import { structShape } from "./struct.ts";
import { tupleShape } from "./tuple.ts";
import { unionShape } from "./union.ts";
import { referenceShape, unknownShape } from "./unknown.ts";

/** The shape of `type` by its form alone, before its name, identity and hash. */
export function bareShapeOf(type: TypePlan, site: Site): BareShape {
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
    case "range":
      return rangeShape(type, site);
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
      return type.length !== undefined
        ? fixedBytesShape(type.length, site)
        : site.hasArena
          ? byteSpanShape(site)
          : bytesShape(site);
    case "enum":
      return enumShape(type, site);
    case "struct":
      return structShape(type, site);
    case "tuple":
      return tupleShape(type.items, site);
    case "array":
      return arrayShape(type, site);
    case "record":
      return inPlace(recordShape(type.item, site), site);
    case "json":
      return jsonShape(site);
    case "list":
      if (findType(type, hasFreeProperties)) return inPlace(listShape(type.item, site), site);
      if (!site.hasArena) return listShape(type.item, site);
      return (isNumeric(type.item) ? numberSpanShape : keyListShape)(type.item, site);
    case "nullable":
    case "optional":
      return maybeShape(type, site);
    case "union":
      return unionShape(type, site);
    case "param":
      return referenceShape(type, site, site.type);
    case "container":
      return containerShape(type, site);
    case "unknown":
      return unknownShape(type, site);
    case "import":
      return importShape(type, site);
  }
}
