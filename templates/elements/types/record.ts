import { cast } from "../../code/casts.ts";
import { type Code, code, nth } from "../../code/code.ts";
import { helper, runtimeIn } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Shape, Sink, Site } from "../../shape/index.ts";
import { feedValue, rebuild, takenParts, testInPlace } from "../../shape/parts.ts";
import { input, referenceLayout, subjectOf } from "./leaf.ts";
import { differ } from "./list.ts";
import { eachProperty, propertyCalled } from "../../helpers/properties.ts";

const records = runtimeIn("values/records");

function recordTest(item: Shape): BareShape["fitsInPlace"] {
  const fits = testInPlace(item);
  if (!fits) return undefined;
  const test = helper(
    `is${item.title}Record`,
    (name) => code`
    const ${name} = (record: unknown): boolean => {
      if (!${records("isPlainObject")}(record)) return false;
      ${eachProperty(code`record`, propertyCalled("item"), code`if (!(${fits(code`item`)})) return false;`)}
      return true;
    };`,
  );
  return (value) => code`${test}(${value})`;
}

const comparer = (itemPlan: TypePlan, item: Shape): Code =>
  helper(
    `same${item.title}Records`,
    (name) => code`
    const ${name} = (lefts: Record<string, ${item.probeType}>, rights: Record<string, ${item.probeType}>): boolean => {
      const names = Object.keys(lefts);
      let count = 0;
      ${eachProperty(
        code`rights`,
        { name: code`name`, value: code`right` },
        code`
          if (names[count++] !== name && !${records("hasProperty")}(lefts, name)) return false;
          const left = lefts[name];
          if (left === undefined || (${differ(itemPlan, item)})) return false;`,
      )}
      return count === names.length || count === ${records("propertiesOf")}(lefts).length;
    };`,
  );

const copier = (item: Shape): Code =>
  helper(
    `clone${item.title}Record`,
    (name) => code`
    const ${name} = (record: Record<string, ${item.type}>): Record<string, ${item.type}> => {
      const copy: Record<string, ${item.type}> = {};
      ${eachProperty(
        code`record`,
        propertyCalled("item"),
        code`${records("setProperty")}(copy, itemName, ${item.build(item.split(code`item`), "hand out")});`,
      )}
      return copy;
    };`,
  );

/** A plain object with any names. Its part is a checked copy that nobody else holds. */
export function recordShape(itemPlan: TypePlan, site: Site): BareShape {
  const child = site.child(itemPlan, "Item", "[…]");
  const item = child.shape;
  const type = code`Record<string, ${item.type}>`;
  const probeType = item.probeType === item.type ? type : code`Record<string, ${item.probeType}>`;
  const own = { suffix: site.claim(`${site.suffix}Properties`), type, probeType, blank: code`{}` };
  const [given, named] = [site.claim(`${site.suffix}Object`), site.claim(`${child.suffix}Name`)];
  const variable = `each${child.suffix}`;
  const each = propertyCalled(variable);
  const write = (properties: Code, sink: Sink, writeValue: Code): Code => {
    const list = identifier(`${variable}List`);
    return code`
      {
        const ${list} = ${properties};
        ${sink.integer(code`${list}.length`, 4)}
        for (const [${each.name}, ${each.value}] of ${list}) {
          ${sink.text(each.name)}
          ${writeValue}
        }
      }`;
  };
  const same = comparer(itemPlan, item);
  return {
    ...referenceLayout(site.suffix, type, own.blank),
    title: `${item.title}Record`,
    type,
    probeType,
    parts: [own],
    take(intake) {
      const probing = intake.to === "probe";
      const [object, copy] = [input(intake, { suffix: given }), input(intake, own)];
      const name = input(intake, { suffix: named });
      const subject = subjectOf(intake, site);
      const value = input(intake, child);
      const unchecked = code`${probing ? item.lookupType : item.inputType} | undefined`;
      const checked = rebuild(item, takenParts(item, intake.variable), probing ? "probe" : "lend");
      return code`
        const ${object}: unknown = ${input(intake, site)};
        if (!${records("isPlainObject")}(${object}))
          ${intake.otherwise ?? code`throw ${records("notPlainObject")}(${subject}, ${object});`}
        const ${copy}: ${probing ? probeType : type} = {};
        for (const ${name} of Object.keys(${object})) {
          const ${value} = ${cast(code`${object}[${name}]`, unchecked)};
          if (${value} === undefined) continue;
          ${item.take({ ...intake, subject: code`${records("pathTo")}(${subject}, ${name})` })}
          ${records("setProperty")}(${copy}, ${name}, ${checked});
        }`;
    },
    fitsInPlace: recordTest(item),
    split: (value) => [value],
    build(parts, purpose) {
      if (purpose !== "hand out") return nth(parts);
      return item.primitive || item.fits
        ? code`({ ...${nth(parts)} })`
        : code`${copier(item)}(${nth(parts)})`;
    },
    feed(parts, outer) {
      // Properties have no positions by which to compare the strings of two keys.
      const sink = { ...outer, someText: undefined };
      const feed = feedValue(item, each.value, sink);
      return sink.properties
        ? code`{ ${sink.properties(nth(parts), variable, feed)} }`
        : write(code`${records("sortedPropertiesOf")}(${nth(parts)})`, sink, feed);
    },
    match: (left, right) => code`${same}(${nth(left)}, ${nth(right)})`,
    encode: (parts, sink) =>
      write(
        code`${records("propertiesOf")}(${nth(parts)})`,
        sink,
        item.encode(item.split(each.value), sink),
      ),
    decode: (decoder) =>
      code`Object.fromEntries(Array.from({ length: ${decoder.count} },
        (): [string, ${item.type}] => [${decoder.text}, ${item.decode(decoder)}]))`,
  };
}
