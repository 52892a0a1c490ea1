import type { Core, CoreSpec } from "./core.ts";
import { denseCore } from "./dense.ts";
import { suitsNativeMap } from "./native-index.ts";
import { openCore } from "./open.ts";

export const localCore = (spec: CoreSpec): Core =>
  spec.order === "any" && !suitsNativeMap(spec.keyType) ? openCore(spec) : denseCore(spec);
