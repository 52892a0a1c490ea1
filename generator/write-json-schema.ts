import { writeFileSync } from "node:fs";
import { z } from "zod";
import { schemaFile } from "./load/grammar.ts";

// The last step of the build: it writes the JSON Schema that the package ships for editors.

const jsonSchema = z.toJSONSchema(schemaFile, { target: "draft-7" });
writeFileSync(
  new URL("../../schema.json", import.meta.url),
  `${JSON.stringify(jsonSchema, undefined, 2)}\n`,
);
