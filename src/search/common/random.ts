/** Numbers between 0 and 1, by Park and Miller's generator. Every search draws the same ones. */
export function randomNumbers(): () => number {
  let state = 20_080_917;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
