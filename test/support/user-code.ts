// What schemas in the tests import from "./user.js".

export interface Box {
  label: string;
}

export const boxes: Box[] = [{ label: "a" }, { label: "a" }, { label: "b" }];

export const cloneBox = (box: Box): Box => ({ ...box });

export const labelOf = (box: Box): string => box.label;

export const lastDigit = (value: number): number => Math.abs(value % 10);

export const sameLength = (left: string, right: string): boolean => left.length === right.length;

export const lengthOf = (text: string): number => text.length;

export type Id = number & { readonly brand: "Id" };

export interface Spot {
  x: number;
  y: number;
}

/** From 0 to 9, for a value of any type. */
export const weightOf = (value: unknown): number =>
  typeof value === "number"
    ? Math.abs(Math.trunc(value % 10)) || 0
    : typeof value === "string"
      ? value.length % 10
      : 3;
