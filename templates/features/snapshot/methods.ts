import { type Code, code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { SINK, SOURCE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { fingerprint } from "../../plan/fingerprint.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { isTable } from "../../plan/queries.ts";
import type { ContainerPlan } from "../../plan/index.ts";
import { extrasOf, flagsOf, writeSettings } from "./extras.ts";
import { beginSnapshot, hasFingerprint, openSnapshot, sealSnapshot } from "./format.ts";

/** What one kind of container puts between the header and the checksum. */
export interface Contents {
  readonly leastItemBytes: number;
  /** About how many bytes `write` writes. */
  readonly expectedBytes: Code;
  /** Writes the items to `sink`, and declares their `count`. */
  readonly write: Code;
  /** Reads `count` items from `source` into a new `result`. */
  readonly read: Code;
}

/** What comes before the items, and the fingerprint that says so. */
interface Preface {
  readonly write: Code;
  readonly print: Code;
  /** Declares `source` and `count` by calling `open` with a fingerprint, and sets `size` where it is `runtime`. */
  read(open: (print: Code) => Code): Code;
}

const SIZE_FLAG = 1;

const isSizedAtRuntime = (plan: ContainerPlan): boolean =>
  isTable(plan) && plan.capacity === "runtime";

function prefaceOf(plan: ContainerPlan): Preface {
  const extras = extrasOf(plan);
  // A length is checked against the count, but only the fingerprint tells 3 by 4 from 4 by 3.
  const dimensions = !isTable(plan) && plan.dimensions?.[1] !== undefined ? plan.dimensions : null;
  const printOf = (more: unknown): Code => literal(fingerprint(plan, more).readBigUInt64LE());
  // A run-time size comes before the items, and has a fingerprint of its own.
  const isSized = isSizedAtRuntime(plan);
  const print = printOf(isSized ? "runtime" : dimensions);
  const writeSize = code`${isSized && byteSink().integer(code`this.#table.capacity`, 4)}`;
  const usual = isSized ? code`isSized ? ${print} : ${printOf(null)}` : print;
  const askSized = isSized && code`const isSized = ${hasFingerprint}(bytes, ${print});`;
  // A cache that started out full would evict in silence, where any other table throws.
  const noSize = `${plan.name}: the snapshot holds no size, so fromBytes takes one as its second argument`;
  const unsaved = plan.evict ? code`undefined` : code`Math.max(count, 1)`;
  const readSize = (isThere: Code): Code | false =>
    isSized &&
    code`
      const savedSize = ${isThere} ? ${byteDecoder.number("u32")} : ${unsaved};
      size ??= savedSize;
      ${plan.evict !== undefined && code`if (size === undefined) throw new TypeError(${literal(noSize)});`}`;
  if (extras.length === 0)
    return {
      write: writeSize,
      print,
      read: (open) => code`${[askSized, open(usual), readSize(code`isSized`)]}`,
    };
  const flagged = printOf("flags");
  const unknownFlag = `${plan.name}: the snapshot is of another schema: that cache has settings which this one lacks`;
  const known = extras.reduce((all, { flag }) => all | flag, isSized ? SIZE_FLAG : 0);
  return {
    write: code`
      const flags = ${flagsOf(extras)};
      if (flags) { ${byteSink().integer(isSized ? code`flags | ${SIZE_FLAG}` : code`flags`, 4)} }
      ${writeSize}
      ${writeSettings(extras)}`,
    print: code`flags ? ${flagged} : ${print}`,
    read: (open) => code`
      const isFlagged = ${hasFingerprint}(bytes, ${flagged});
      ${askSized}
      ${open(code`isFlagged ? ${flagged} : ${usual}`)}
      const flags = isFlagged ? ${byteDecoder.number("u32")} : 0;
      if (flags & ~${known})
        throw new RangeError(${literal(unknownFlag)});
      ${readSize(code`isSized || flags & ${SIZE_FLAG}`)}`,
  };
}

export function snapshotMethods(plan: ContainerPlan, self: Code, contents: Contents): Method[] {
  const preface = prefaceOf(plan);
  return [
    {
      docs: "The contents and their order, in a form that `fromBytes` opens in any process.",
      name: "toBytes",
      needs: ["order"],
      returns: code`Uint8Array`,
      body: code`
        const ${SINK} = ${beginSnapshot}(${contents.expectedBytes});
        ${preface.write}
        ${contents.write}
        return ${sealSnapshot}(${SINK}, ${preface.print}, count);`,
    },
    {
      docs:
        "Opens what `toBytes` gave. Throws a RangeError for bytes that are cut short, " +
        "corrupt, newer or of another schema.",
      name: "fromBytes",
      needs: ["order"],
      is: ["static"],
      parameters: { bytes: code`Uint8Array`, ...(isSizedAtRuntime(plan) && { "size?": NUMBER }) },
      returns: self,
      body: code`
        ${preface.read(
          (print) =>
            code`const [${SOURCE}, count] =
              ${openSnapshot}(${literal(plan.name)}, bytes, ${print}, ${contents.leastItemBytes});`,
        )}
        ${contents.read}
        if (${SOURCE}.position < ${SOURCE}.bytes.length) ${SOURCE}.fail("it has more items than it says");
        return result;`,
    },
  ];
}
