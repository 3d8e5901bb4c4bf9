import Handlebars from "handlebars";
import message from "./templates/message.hbs?raw";
import roll from "./templates/roll.hbs?raw";
import tooltip from "./templates/tooltip.hbs?raw";

type Template = (data: unknown, options?: object) => string;

/** Templates that ship inside the page. Any other path is fetched. */
export const BUILT_IN: Record<string, string> = {
  "templates/sidebar/chat-message.hbs": message,
  "templates/dice/roll.hbs": roll,
  "templates/dice/tooltip.hbs": tooltip,
};

const loaded = new Map<string, Promise<Template>>();

async function compile(path: string): Promise<Template> {
  if (BUILT_IN[path]) return Handlebars.compile(BUILT_IN[path]);
  const response = await fetch(path);
  if (!response.ok) throw new Error(`There is no template at ${path}.`);
  return Handlebars.compile(await response.text());
}

export async function getTemplate(path: string, name = path): Promise<Template> {
  if (!loaded.has(path)) loaded.set(path, compile(path));
  const template = await (loaded.get(path) as Promise<Template>);
  Handlebars.registerPartial(name, template);
  return template;
}

export function loadTemplates(paths: string[] | Record<string, string>): Promise<Template[]> {
  const named = Array.isArray(paths) ? paths.map((path) => [path, path]) : Object.entries(paths);
  return Promise.all(named.map(([name, path = ""]) => getTemplate(path, name)));
}

export async function renderTemplate(path: string, data: unknown): Promise<string> {
  return (await getTemplate(path))(data, { allowProtoMethodsByDefault: true, allowProtoPropertiesByDefault: true });
}

export function installHandlebars(): void {
  const values = (args: Loose[]) => args.slice(0, -1);
  Handlebars.registerHelper({
    localize: (key, { hash }) => (Object.keys(hash).length > 0 ? game.i18n.format(key, hash) : game.i18n.localize(key)),
    numberFormat: (value, { hash }) => (hash.sign && value >= 0 ? "+" : "") + Number(value).toFixed(hash.decimals ?? 0),
    concat: (...args) => new Handlebars.SafeString(values(args).join("")),
    ifThen: (test, yes, no) => (test ? yes : no),
    object: ({ hash }) => hash,
    checked: (value) => (value ? "checked" : ""),
    disabled: (value) => (value ? "disabled" : ""),
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
    lt: (a, b) => a < b,
    gt: (a, b) => a > b,
    lte: (a, b) => a <= b,
    gte: (a, b) => a >= b,
    not: (value) => !value,
    and: (...args) => values(args).every(Boolean),
    or: (...args) => values(args).some(Boolean),
  });
  Object.assign(globalThis, { Handlebars });
}
