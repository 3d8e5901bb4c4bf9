/** What is in the controls of `value-field.hbs`, by the name of each. */
export function valuesIn(root: HTMLElement): [name: string, text: string][] {
  return Array.from(root.querySelectorAll<HTMLInputElement>("[data-value]"), ({ dataset, type, checked, value }) => [
    dataset.value ?? "",
    type === "checkbox" ? String(Number(checked)) : value.trim(),
  ]);
}
