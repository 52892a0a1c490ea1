export const weightOf = (value: number): number => 1 + (value & 127);

export const MEAN_WEIGHT = 64;
