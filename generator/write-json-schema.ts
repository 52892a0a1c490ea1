import { writeFileSync } from "node:fs";
import { z } from "zod";
import { kind, memberName, schemaFile } from "./load/grammar.ts";
import { everyMemberOf } from "./resolve/member-names.ts";

// The last step of the build: it writes the JSON Schema that the package ships for editors.

const jsonSchema = z.toJSONSchema(schemaFile, {
  target: "draft-7",
  override({ zodSchema, jsonSchema: node }) {
    if ((zodSchema as unknown) === memberName)
      node.enum = [...new Set(kind.options.flatMap(everyMemberOf))].sort();
  },
});
writeFileSync(
  new URL("../../schema.json", import.meta.url),
  `${JSON.stringify(jsonSchema, undefined, 2)}\n`,
);
