/** What this user last answered, for each of their latest formulas. */

const KEPT = 50;

function stored(): [string, [string, string][]][] {
  const { formulas } = Object(game.settings.get("dicewright", "answers"));
  return Array.isArray(formulas) ? formulas.filter((each) => Array.isArray(each?.[1])) : [];
}

export function lastAnswers(formula: string): Map<string, string> {
  return new Map(new Map(stored()).get(formula)?.filter(Array.isArray));
}

export async function rememberAnswers(formula: string, answers: Record<string, string>): Promise<void> {
  const formulas = stored().filter(([other]) => other !== formula);
  formulas.push([formula, Object.entries(answers)]);
  await game.settings.set("dicewright", "answers", { version: 1, formulas: formulas.slice(-KEPT) });
}
