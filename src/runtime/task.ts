/** Work that yields every few milliseconds, so that a thread can share its time or give it up. */
export type Task<Result = void> = Generator<void, Result, void>;
