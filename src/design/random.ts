/** Numbers from 0 to 1 that are the same in every run, so that a plan gets the same answer (Park and Miller's generator). */
function steadyRandom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export const channelRandom = (): (() => number) => steadyRandom(104_729);
export const networkRandom = (): (() => number) => steadyRandom(20_190_101);
