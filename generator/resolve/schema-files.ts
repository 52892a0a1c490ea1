import { dirname, relative } from "node:path";
import { withSlashes } from "../common/paths.ts";
import type { FileRead } from "../project/inputs.ts";
import { packagesOf } from "../project/packages.ts";
import { type Link, linkOf } from "../project/links.ts";
import { decode } from "../load/decode.ts";
import { schemaFile } from "../load/grammar.ts";
import type { Opener, SchemaFile } from "../load/open.ts";
import { parse } from "../load/parse.ts";
import { type Keyed, readKeys, readNamed, readText } from "../load/read.ts";
import type { Positioned, SourceText } from "../load/source.ts";
import { type Pair, pathIn, shown, type Tree, under } from "../load/tree.ts";
import type { DataAccess } from "./constant/data-access.ts";
import { Types } from "./types.ts";
import type { UserTypes } from "../derive/user-types.ts";

export interface LoadedFile {
  readonly tree: Tree;
  readonly keys: Keyed<"readonly" | "target">;
  readonly types: Types;
  readonly containers: readonly Pair[];
  /** The file that declares each type that this one can name. */
  readonly visible: ReadonlyMap<string, Types>;
}

/** Whether it has what looks like `derive` or `as`. */
function namesUserTypes(tree: Tree): boolean {
  if (tree.kind === "scalar") return false;
  const inside = tree.kind === "list" ? tree.items : tree.pairs.map(({ value }) => value);
  return (
    ["derive", "as"].some((key) => under(under(tree, key), "from")) || inside.some(namesUserTypes)
  );
}

const LFS_POINTER = /^version https:\/\/git-lfs\./;

/** A schema and all that it includes. Each file is read once, however many ways lead to it. */
export class SchemaFiles {
  readonly sources: SourceText[] = [];
  readonly included: Types[] = [];
  readonly links: Link[] = [];
  /** The files that `read` functions have read, and have missed. */
  readonly used = { reads: [] as FileRead[], absent: [] as string[] };
  namesUserTypes = false;
  /** To be set before any type is resolved, if it names any. */
  userTypes: UserTypes | undefined;
  readonly #open: Opener;
  readonly #loaded = new Map<string, LoadedFile | undefined>();
  readonly #includedContainers = new Map<string, string>();
  readonly #loading: SchemaFile[] = [];

  constructor(open: Opener) {
    this.#open = open;
  }

  load(file: SchemaFile): LoadedFile | undefined {
    const [root = file] = this.#loading;
    const source = decode(file.shown, file.bytes);
    source.rebase = (written, place) => {
      const way = withSlashes(
        relative(dirname(root.path), this.#pathOf(source, file, written, place)),
      );
      return /^\.\.(\/|$)/.test(way) ? way : `./${way}`;
    };
    this.sources.push(source);
    const tree = source.failed ? undefined : parse(source);
    const keys = tree && readKeys(source, tree, schemaFile, "a schema");
    if (!keys) return undefined;
    this.namesUserTypes ||= namesUserTypes(tree);
    this.#loading.push(file);
    const included = keys.include
      ? this.#includeAll(source, file, keys.include.value)
      : new Map<string, Types>();
    this.#loading.pop();
    if (!included) return undefined;

    const declared = keys.types ? readNamed(source, keys.types.value, '"types"') : [];
    // An included file's containers stay in its own module.
    const written = keys.containers?.value;
    const containers = written && file === root ? readNamed(source, written, '"containers"') : [];
    if (written?.kind === "mapping" && file !== root)
      for (const { key } of written.pairs) this.#includedContainers.set(key.text, file.shown);
    const typeNames = new Set(declared.map(({ key }) => key.text));
    for (const { key } of containers.filter((pair) => typeNames.has(pair.key.text))) {
      source.report(
        key,
        `${shown(key.text)} names both a type and a container, and a module exports a name once. Rename one.`,
      );
    }
    for (const { key } of [...declared, ...containers]) {
      const home = included.get(key.text);
      if (home)
        source.report(
          key,
          `${shown(key.text)} is declared twice: here and in ${home.source.file}. Rename or remove one.`,
        );
    }
    const types = new Types(source, declared, {
      included,
      includedContainers: this.#includedContainers,
      userTypes: () => this.userTypes,
      containers: new Set(containers.map(({ key }) => key.text)),
    });
    return {
      tree,
      keys,
      types,
      containers,
      visible: new Map([...included, ...[...typeNames].map((name) => [name, types] as const)]),
    };
  }

  /** How the tables of the schema in `file` get at their data. */
  dataAccess(source: SourceText, file: SchemaFile): Omit<DataAccess, "cwd" | "keepsEntries"> {
    const textOf = ({ shown: name, bytes }: SchemaFile): SourceText => {
      const text = decode(name, bytes, true);
      this.sources.push(text);
      return text;
    };
    return {
      schema: file.path,
      open: (item) => this.#openData(source, file, item),
      textOf,
      openCode: (path) => {
        const code = this.#open(path, true);
        return typeof code === "string" ? undefined : textOf(code);
      },
      depend: (reads, absent) => {
        const packages = packagesOf(reads);
        this.links.push(...packages.links);
        this.used.reads.push(...reads, ...packages.reads);
        this.used.absent.push(...absent);
      },
    };
  }

  #openData(source: SourceText, file: SchemaFile, item: Tree): SchemaFile | undefined {
    const written = pathIn(item);
    if (/^\w\w+:\/\//.test(written))
      return source.report(
        item,
        "monocon downloads nothing. Save the file, or install a package that has it.",
      );
    const data = this.#open(this.#pathOf(source, file, written, item), true);
    if (typeof data === "string")
      return source.report(item, `${shown(written)} cannot be read: ${data}`);
    return LFS_POINTER.test(Buffer.from(data.bytes.subarray(0, 64)).toString())
      ? source.report(
          item,
          `${shown(written)} is a pointer of Git LFS, and not the file itself. Run "git lfs pull".`,
        )
      : data;
  }

  /** What a path in `file` means, and an error if a link makes it mean two things. */
  #pathOf(source: SourceText, file: SchemaFile, written: string, place: Positioned): string {
    const link = linkOf(file.path, written);
    const { path, rival } = link;
    this.links.push(link);
    if (rival !== undefined) {
      const taken = withSlashes(relative(dirname(file.path), path));
      source.report(
        place,
        `this schema is reached through a link, and ${shown(written)} exists both beside the link and beside the real file, where it is ${shown(taken)} from the link. Remove or rename one.`,
      );
    }
    return path;
  }

  /** Undefined if a file cannot be used, since every name from it would then be reported too. */
  #includeAll(source: SourceText, file: SchemaFile, tree: Tree): Map<string, Types> | undefined {
    const all = new Map<string, Types>();
    const loaded = (tree.kind === "list" ? tree.items : [tree]).map((item) => {
      const other = this.#include(source, file, item);
      for (const [name, home] of other?.visible ?? []) {
        const rival = all.get(name) ?? home;
        if (rival !== home)
          source.report(
            item,
            `${shown(name)} is declared twice: in ${rival.source.file} and in ${home.source.file}. Rename one.`,
          );
        all.set(name, home);
      }
      return other;
    });
    return loaded.includes(undefined) ? undefined : all;
  }

  #include(source: SourceText, file: SchemaFile, item: Tree): LoadedFile | undefined {
    if (readText(source, item, "the path of an included schema") === undefined) return undefined;
    const written = pathIn(item);
    if (/^($|\/|[a-z]:\/|\w+:\/\/)/i.test(written))
      return source.report(
        item,
        '"include" takes paths relative to this file, such as ../common/geo.yaml, or into a package.',
      );
    const other = this.#open(this.#pathOf(source, file, written, item));
    if (typeof other === "string")
      return source.report(item, `${shown(written)} cannot be included: ${other}`);
    const start = this.#loading.findIndex(({ realPath }) => realPath === other.realPath);
    if (start >= 0) {
      const circle = [...this.#loading.slice(start), other].map((each) => each.shown).join(" → ");
      return source.report(
        item,
        `the includes go in a circle (${circle}). Move the types that both need to a file of their own.`,
      );
    }
    if (!this.#loaded.has(other.realPath)) {
      const loaded = this.load(other);
      this.#loaded.set(other.realPath, loaded);
      if (loaded) this.included.push(loaded.types);
    }
    return this.#loaded.get(other.realPath);
  }
}
