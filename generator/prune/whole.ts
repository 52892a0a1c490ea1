/** Each reason for keeping a class whole: what happens at a place, and what the user can do about it. */
export const WHOLE = {
  computed: [
    "a member's name is computed",
    'Write the name out, or give the key a type that lists its names, such as "get" | "has".',
  ],
  evaluated: ["code is evaluated", "Replace eval with a call or an import."],
  global: [
    "it becomes a global, which any script can read",
    "Export it from a module instead, or make globals only of functions that use it.",
  ],
  declared: [
    "it goes to code that is only declared",
    "Name the project that has the code with --project, or pass what the function needs and not the container.",
  ],
  untypedFunction: [
    "it goes to a function that has no type",
    'Give the function a type, as in "/** @type {(items: Iterable<string>) => void} */", or tell "paths" in your tsconfig or jsconfig where it is imported from.',
  ],
  library: [
    "a library may use any member",
    'Pass it a copy of the contents, such as "[...container]", or install or declare the types of the library.',
  ],
  libraryMayGet: ["a library may get it", "Pass the library a value that has a type."],
  exported: [
    "the package exports it",
    "Keep it out of what that file exports, as a #private field or a variable that is not exported does.",
  ],
  unreadScript: [
    "a file that is not read may use it",
    'Set "allowJs" in your tsconfig and let it include this file, or name a jsconfig.json that does with --project. If a build made the file, delete it.',
  ],
  unreadFile: [
    "a file that is not read may use it",
    'Add the file to "include" in your tsconfig, or name its project with --project, which may be repeated.',
  ],
  component: [
    "a file that is not read may use it",
    "Move the code that uses the container into a module of the program, and give this file only functions that return plain values.",
  ],
} as const satisfies Record<string, Ground>;

export type Ground = readonly [how: string, remedy: string];
