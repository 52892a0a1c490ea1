import { code } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import { fingerprintOf, imageWriter } from "../../cores/packed/codec.ts";
import { callSuper } from "../../kinds/common.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import { type Reader, TABLE, valueContext } from "../../kinds/table/context.ts";
import { rebuild } from "../../shape/parts.ts";
import { writeEntry } from "./writer.ts";

const openImage = runtime("image/image", "openImage");

function pack(context: Reader): Method {
  const { plan, name, title, key, keyParts, takeKeyToKeep } = context;
  const values = plan.value && valueContext(plan);
  const checkedKey = rebuild(key, keyParts, "lend");
  return {
    docs: `The image of these ${values ? "entries" : "elements"}, for \`open\`. The same ones give the same bytes.`,
    name: "pack",
    is: ["static"],
    parameters: values
      ? { entries: code`Iterable<readonly [${key.api.input}, ${values.value.api.input}]>` }
      : { elements: code`Iterable<${key.api.input}>` },
    returns: code`Uint8Array`,
    body: code`
      const writer = ${imageWriter(plan, { title, key, value: values?.value })};
      ${
        values
          ? code`
            for (const pair of entries) {
              ${requirePair(name)}
              const key = pair[0];
              const value = pair[1];
              ${takeKeyToKeep}
              ${values.takeValue}
              ${writeEntry(plan, checkedKey, rebuild(values.value, values.valueParts, "lend"))}
            }`
          : code`
            for (const element of elements) {
              ${takeKeyToKeep}
              ${writeEntry(plan, checkedKey)}
            }`
      }
      return writer.finish();`,
  };
}

export function packedMembers(context: Reader): Members {
  const { plan, name, core, self } = context;
  const notNew = `${name} has no public constructor: use ${name}.open(image)`;
  return [
    { name: "#table", is: ["readonly"], type: core.table },
    {
      name: "constructor",
      is: ["private"],
      parameters: { table: core.table },
      body: code`
        ${callSuper(context)}
        if (!(table instanceof ${core.table})) throw new TypeError(${literal(notNew)});
        ${TABLE} = table;`,
    },
    pack(context),
    {
      docs:
        "Reads an image where it lies, so its bytes must not change afterwards. " +
        "Throws a RangeError for bytes that are no image, damaged, newer or of another schema.",
      name: "open",
      is: ["static"],
      parameters: {
        bytes: code`Uint8Array | ArrayBufferLike`,
        "options?": runtime("image/image", "OpenOptions"),
      },
      returns: self,
      body: code`
        const image = ${openImage}(${literal(name)}, bytes, ${fingerprintOf(plan)}, options);
        return new ${context.selfClass}(new ${core.table}(image));`,
    },
  ];
}
