import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { scramble, shuffled } from "./random.ts";

const NAMES_FOLDER = "bench/.scratch/names";

const hex = (seed: number): string => (scramble(seed) >>> 0).toString(16).padStart(8, "0");

function uuid(at: number): string {
  const digits = [0, 1, 2, 3].map((word) => hex(at * 4 + word + 1)).join("");
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-a$4-");
}

/** The installed packages, which the lock files pin. */
const PACKAGES = ["node_modules", "bench/node_modules"];

const realPaths = (): string[] => PACKAGES.flatMap((cwd) => globSync("**", { cwd }).sort());

const sources = (): string[] =>
  PACKAGES.flatMap((folder) =>
    globSync(`${folder}/{typescript,@types,three,vite,prettier}/**/*.{ts,js}`),
  )
    .sort()
    .map((file) => readFileSync(file, "latin1"));

const realIdentifiers = (): string[] =>
  sources().flatMap((text) => text.match(/\b[a-z_]\w{3,40}\b/gi) ?? []);

export const realLines = (): string[] =>
  remembered("lines", () =>
    distinct(sources().flatMap((text) => text.match(/^.{20,160}$/gm) ?? [])),
  );

/** Reading the packages takes seconds, which every process of every case would spend. */
function remembered(name: string, make: () => string[]): string[] {
  const file = `${NAMES_FOLDER}/${name}.json`;
  if (!existsSync(file)) {
    mkdirSync(NAMES_FOLDER, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(make().slice(0, 1_000_000)));
    renameSync(`${file}.${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, "utf8")) as string[];
}

/** In random order, and distinct whatever their case. */
function distinct(all: readonly string[]): string[] {
  const names = [...new Map(all.map((name) => [name.toLowerCase(), name])).values()];
  return Array.from(shuffled(names.length), (at) => names[at] ?? "");
}

/** `count` real names. Past the last, they come again inside a folder or a namespace, as copies of a project do. */
const real =
  (file: string, find: () => string[], outer: (copy: number) => string) =>
  (count: number): string[] => {
    const names = remembered(file, () => distinct(find()));
    return Array.from({ length: count }, (_, at) => {
      const copy = Math.floor(at / names.length);
      return (copy > 0 ? outer(copy) : "") + (names[at % names.length] ?? "");
    });
  };

/** Each gives so many distinct names, the same ones in every process. */
export const FAMILIES: Readonly<Record<string, (count: number) => string[]>> = {
  UUIDs: (count) => Array.from({ length: count }, (_, at) => uuid(at)),
  "serial ids": (count) =>
    Array.from(shuffled(count), (at) => `customer-${String(at).padStart(8, "0")}`),
  "file paths": real("paths", realPaths, (copy) => `apps/${hex(copy).slice(0, 3 + (copy % 5))}/`),
  identifiers: real(
    "identifiers",
    realIdentifiers,
    (copy) => `${hex(copy).slice(0, 3 + (copy % 5))}.`,
  ),
};
