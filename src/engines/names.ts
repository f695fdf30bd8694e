export const ENGINE_NAMES = ["bmc", "kind", "ic3", "invgen", "simulate"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
