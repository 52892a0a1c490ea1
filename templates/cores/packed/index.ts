import { type Code, code } from "../../code/code.ts";
import { tableClassOf } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import type { KeyForm, ReadableCore, ReadOnlySpec } from "../core.ts";
import { lookupMethods, readOnlyCore } from "../read-only.ts";
import { imageReader } from "./codec.ts";
import { PackedImage, searchImage } from "./search.ts";
import { checkForms } from "./unicode.ts";

/** The entries in an image, where a key is found by the bytes of its normal form. A row is the offset of a record. */
export function packedCore(spec: ReadOnlySpec): ReadableCore {
  const { name, title, key, keyType, value } = spec;
  const search = (owner: Code, sought: KeyForm): Code =>
    searchImage(code`${owner}.image`, keyType, sought);
  const check = checkForms(spec);
  const table = tableClassOf(`${title}Data`, () => ({
    docs: `The entries of ${name}. A row is the offset of a record in the image.`,
    members: [
      { name: "image", is: ["readonly"], type: PackedImage },
      { name: "size", is: ["readonly"], type: NUMBER },
      {
        name: "constructor",
        parameters: { image: PackedImage },
        body: code`
          this.image = image;
          this.size = image.size;
          ${check && code`this.checkForms();`}`,
      },
      lookupMethods(spec, search),
      {
        name: "keyAt",
        parameters: { row: NUMBER },
        returns: key.type,
        body: code`return ${imageReader(title, "Key", key)}(this.image.atKey(row));`,
      },
      value && {
        name: "valueAt",
        parameters: { row: NUMBER },
        returns: value.type,
        body: code`return ${imageReader(title, "Value", value)}(this.image.atValue(row));`,
      },
      check,
    ],
  }));
  return readOnlyCore(spec, {
    table,
    search,
    nextRow: code`this.table.image.recordAt(this.index)`,
  });
}
