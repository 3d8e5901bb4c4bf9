export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumSignificantDigits: 3 });

/** Results land here, so that the engine cannot skip the work. */
export const sink = { last: undefined };

/** Milliseconds a call for each function: the median of batches of about 20 ms, taken in turn after a warm-up. */
export function timeAll(works, batches = 9) {
  const run = (work, calls) => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) sink.last = work();
    return (performance.now() - start) / calls;
  };
  const sizes = works.map((work) => {
    let calls = 1;
    for (const warm = performance.now() + 200; performance.now() < warm; )
      calls = Math.min(calls * 4, Math.ceil(20 / run(work, calls)));
    return calls;
  });
  const rounds = Array.from({ length: batches }, () => works.map((work, index) => run(work, sizes[index])));
  return works.map((_, index) => median(rounds.map((round) => round[index])));
}

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log([`\n${title}\n`, line(head), line(head.map(() => "---")), ...rows.map(line)].join("\n"));
}
