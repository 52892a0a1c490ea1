/** One schema and where its output goes. Paths are absolute. */
export interface Job {
  readonly schema: string;
  readonly module: string;
  /** Absent for TypeScript. */
  readonly declarations?: string;
}

export interface OutputFile {
  readonly path: string;
  readonly schema: string;
  readonly text: string | Uint8Array;
}

/** Where the module goes whose path without an extension is `stem`. */
export const outputsOf = (stem: string, emit: string): Omit<Job, "schema"> =>
  emit === "ts"
    ? { module: `${stem}.ts` }
    : { module: `${stem}.${emit}`, declarations: `${stem}.d.${emit.replace("js", "ts")}` };

/** Where the image of a packed table with `data` goes. */
export const imagePathOf = (module: string, container: string): string =>
  `${stemOf(module)}.${container}.bin`;

export const isImage = (path: string): boolean => path.endsWith(".bin");

export const stemOf = (path: string): string => path.replace(/(\.d)?\.[cm]?[tj]s$/, "");

/** The files of a job that are code. */
export const codePathsOf = ({ module, declarations }: Job): string[] =>
  declarations === undefined ? [module] : [module, declarations];
