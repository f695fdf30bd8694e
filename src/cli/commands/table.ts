import type { Command } from "commander";

/** Each adds one command. Its file stays light: the action imports whatever does the work. */
export const COMMANDS: readonly ((program: Command) => void)[] = [];
