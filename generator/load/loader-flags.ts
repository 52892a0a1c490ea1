/** The flags for a thread or a process that loads the user's code. With `--input-type` or `--eval` it would not start. */
export const loaderFlags = (): string[] =>
  process.execArgv.filter((flag) => /^--(import|require|conditions|loader)=/.test(flag));
