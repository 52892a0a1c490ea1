import { fileURLToPath } from "node:url";

/** A file of one of the packages in this folder's package.json. */
export const tool = (path) => fileURLToPath(new URL(`./node_modules/${path}`, import.meta.url));

/** One of the programs that install.sh takes from conda-forge. */
export const program = (name) =>
  fileURLToPath(new URL(`./.scratch/programs/bin/${name}`, import.meta.url));
