/** Foundry's form keeps only one request pending, and forgets an earlier one. So our terms ask one at a time. */

const lastTurn = new WeakMap<object, Promise<unknown>>();

export function inTurn(resolver: object, work: () => Promise<unknown>): Promise<unknown> {
  const turn = lastTurn.get(resolver)?.then(work, work) ?? work();
  lastTurn.set(resolver, turn);
  return turn;
}
