import { type Code, code } from "../../code/code.ts";
import {
  type Members,
  type Method,
  type Parameters,
  runtime,
  runtimeIn,
  tableClassOf,
} from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import type { KeyForm, ReadOnlySpec, StoredSpan } from "../core.ts";
import {
  hasSpans,
  lookupMethods,
  type ReadOnlyCore,
  readOnlyCore,
  wholeKeys,
} from "../read-only.ts";
import { imageReader } from "./codec.ts";
import { PackedImage, searchImage } from "./search.ts";
import { checkForms } from "./unicode.ts";

const readVarint = runtime("image/varints", "readVarint");
const groups = runtimeIn("image/groups");

/** The entries in an image, where a key is found by the bytes of its normal form. A row is the offset of a record. */
export function packedCore(spec: ReadOnlySpec): ReadOnlyCore {
  const { name, title, key, keyType, hasGroups } = spec;
  const search = (owner: Code, sought: KeyForm): Code =>
    searchImage(code`${owner}.image`, keyType, sought);
  const check = checkForms(spec);
  const table = tableClassOf(`${title}Data`, () => ({
    docs: `The entries of ${name}. A row is the offset of a record in the image.`,
    members: [
      { name: "image", is: ["readonly"], type: PackedImage },
      { name: "size", is: ["readonly"], type: NUMBER },
      hasGroups && { name: "pairCount", is: ["readonly"], type: NUMBER },
      {
        name: "constructor",
        parameters: { image: PackedImage },
        body: code`
          this.image = image;
          this.size = image.size;
          ${hasGroups && code`this.pairCount = this.pairsBefore(image.size);`}
          ${check && code`this.checkForms();`}`,
      },
      lookupMethods(spec, search),
      {
        name: "keyAt",
        parameters: { row: NUMBER },
        returns: key.type,
        body: code`return ${imageReader(title, "Key", key)}(this.image.atKey(row));`,
      },
      valueMethods(spec),
      check,
    ],
  }));
  return readOnlyCore(spec, {
    table,
    search,
    rowAt: (owner, position) => code`${owner}.image.recordAt(${position})`,
    positionOf: (owner, row) => code`${readVarint}(${owner}.image.atValue(${row}))`,
    keyIn: wholeKeys(spec, (owner, row) => code`${owner}.keyAt(${row})`),
    spanIn: hasSpans(keyType) ? formIn(keyType.kind === "string") : undefined,
  });
}

/** The units in a record's form. They follow its first varint and their length, which for a string is doubled. */
const formIn =
  (isUtf8: boolean) =>
  (table: Code, row: Code): StoredSpan => ({
    decode: code`
      const record = ${table}.image.source;
      record.position = ${row};
      ${readVarint}(record);
      const from = record.take(${readVarint}(record)${isUtf8 && code` >>> 1`});`,
    parts: [code`record.bytes`, code`from`, code`record.position`],
    isUtf8,
  });

function valueMethods({ title, value, hasGroups }: ReadOnlySpec): Members {
  if (!value) return undefined;
  const method = (name: string, parameters: Parameters, returns: Code, result: Code): Method => ({
    name,
    parameters,
    returns,
    body: code`return ${result};`,
  });
  const [read, row] = [imageReader(title, "Value", value), { row: NUMBER }];
  if (!hasGroups) return method("valueAt", row, value.type, code`${read}(this.image.atValue(row))`);
  return [
    method("countAt", row, NUMBER, code`${groups("countInGroup")}(this.image, row)`),
    method(
      "pairsBefore",
      { rank: NUMBER },
      NUMBER,
      code`${groups("pairsBeforeRecord")}(this.image, rank)`,
    ),
    method(
      "valueAt",
      { ...row, index: NUMBER },
      value.type,
      code`${read}(${groups("atValueInGroup")}(this.image, row, index))`,
    ),
  ];
}
