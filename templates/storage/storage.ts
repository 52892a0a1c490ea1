import type { Code } from "../code/code.ts";
import type { ClassDefinition } from "../code/declarations.ts";
import type { FeatureName } from "../features/feature.ts";
import type { ContainerPlan, Order, TablePlan } from "../plan/index.ts";

/** The keys of a container that a storage may object to. */
export type StorageKey = "size" | "order" | "storage" | "hash" | "identity";

/** Gives the reason and a way out. It is shown at `key`, or if that is not written, at what asks for the storage. */
export type Refuse = (key: StorageKey, message: string) => void;

/** All that the generator knows of where a container keeps its entries. */
export interface StorageFacts {
  /** Absent if it holds every kind. */
  readonly kinds?: readonly ContainerPlan["kind"][];
  /** The order of a table that names none. */
  readonly order: Order;
  /** Whether its entries lie on a server, so that every member is asynchronous. */
  readonly isRemote?: boolean;
  /** Whether the module exports an instance, and not its class. */
  readonly isOneInstance?: boolean;
  /** Whether its tables are laid out once and then only read, so that no hash of the user's has to find a key. */
  readonly isReadOnly?: boolean;
  /** Whether it keeps the rows of `entries` or `data` in an image beside the module. */
  readonly hasImage?: boolean;
  /** What else a plan must have in order to take it. */
  readonly example?: Partial<TablePlan>;
  /** Completes "X …, so it cannot be a value here", if another container cannot hold it. */
  readonly whyNotHeld?: string;
  /** Why each feature cannot work in it, or undefined where it can. Absent if all can. */
  readonly refuses?: Readonly<Record<FeatureName, string | undefined>>;
  /** Refuses the types and the keys that it cannot work with. */
  check?(plan: ContainerPlan, refuse: Refuse, isWritten: (key: StorageKey) => boolean): void;
  /** `self` is given for a class that the schema does not name. */
  classOf(plan: ContainerPlan, self?: Code): ClassDefinition;
}
