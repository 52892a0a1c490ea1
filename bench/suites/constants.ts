import { Keywords, KeywordsInAnyCase } from "../generated/keywords.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { randomSource } from "../workloads/random.ts";
import { tokenAt, tokensOf } from "../workloads/text.ts";

type Lookup = (word: string) => number | undefined;

const BATCH = 1000;
const IDENTIFIERS =
  "i x id key node name value index count result length options element callback position".split(
    " ",
  );

/** Half the words are keywords. With `mixedCase`, two in three have capitals. */
const lexing =
  (make: () => Lookup, mixedCase = false): Contender =>
  (count) => {
    const below = randomSource();
    const keywords = [...Keywords.keys()];
    const words = Array.from({ length: count }, () => {
      const choices = below(2) === 0 ? keywords : IDENTIFIERS;
      const word = choices[below(choices.length)] ?? "";
      return (
        [word, word.toUpperCase(), word.replace(/^./, (first) => first.toUpperCase())][
          mixedCase ? below(3) : 0
        ] ?? ""
      );
    });
    const [tokens, lookup] = [tokensOf(words), make()];
    const scan = (): number => {
      let sum = 0;
      for (let at = 0; at < count; at++) sum = (sum + (lookup(tokenAt(tokens, at)) ?? 0)) | 0;
      return sum;
    };
    const lookUp = (batch: string[]): number => {
      let sum = 0;
      for (const word of batch) sum = (sum + (lookup(word) ?? 0)) | 0;
      return sum;
    };
    return (watch) => {
      watch.time("slice and look up", count, scan);
      watch.passTurn();
      for (let start = 0; start < count; start += BATCH) {
        const batch = Array.from({ length: BATCH }, (_, step) => tokenAt(tokens, start + step));
        watch.timeWithinTurn("look up what was just sliced", BATCH, () => lookUp(batch));
      }
    };
  };

function withMap(foldCase: boolean): Lookup {
  const table = new Map(Keywords);
  return foldCase ? (word) => table.get(word.toLowerCase()) : (word) => table.get(word);
}

/** The other way to generate a constant table: a switch on the length, and one on the first character. */
function withSwitch(): Lookup {
  const cases = (
    words: string[],
    pick: (word: string) => number,
    body: (group: string[]) => string,
  ): string =>
    [...new Set(words.map(pick))]
      .map((label) => `case ${label}: ${body(words.filter((word) => pick(word) === label))} break;`)
      .join("\n");
  const tests = (words: string[]): string =>
    words.map((word) => `if (word === "${word}") return ${Keywords.get(word)};`).join("");
  const byFirst = (words: string[]): string =>
    `switch (word.charCodeAt(0)) { ${cases(words, (word) => word.charCodeAt(0), tests)} }`;
  return new Function(
    "word",
    `switch (word.length) { ${cases([...Keywords.keys()], (word) => word.length, byFirst)} }`,
  ) as Lookup;
}

const common = { unit: "ns", cases: [300_000] };

export const suites: Suite[] = [
  {
    ...common,
    name: "keywords-exact",
    title: "Constant table of 60 keywords",
    contenders: {
      [OURS]: lexing(() => (word) => Keywords.get(word)),
      "`Map`": lexing(() => withMap(false)),
      "a `switch`": lexing(withSwitch),
    },
    comparisons: [versus("`Map`"), versus("a `switch`")],
  },
  {
    ...common,
    name: "keywords-any-case",
    title: "The same, ignoring case",
    contenders: {
      [OURS]: lexing(() => (word) => KeywordsInAnyCase.get(word), true),
      "`toLowerCase`": lexing(() => withMap(true), true),
    },
    comparisons: [versus("`toLowerCase`")],
  },
];
