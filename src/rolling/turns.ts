/**
 * Work that pauses to ask for something: a rule for a die, a sheet for a roll. The library answers
 * at once and Foundry answers later, so the work itself is written only once.
 */
export type Turns<Question, Answer, Result = void> = Generator<Question, Result, Answer>;

export function play<Q, A, R>(turns: Turns<Q, A, R>, answer: (question: Q) => A): R {
  let turn = turns.next();
  while (!turn.done) turn = turns.next(answer(turn.value));
  return turn.value;
}

export async function playAsync<Q, A, R>(turns: Turns<Q, A, R>, answer: (question: Q) => Promise<A>): Promise<R> {
  let turn = turns.next();
  while (!turn.done) turn = turns.next(await answer(turn.value));
  return turn.value;
}
