/** What Foundry's server does to stored HTML: an allow-list of tags and attributes. */
const TAGS =
  `a abbr article aside b blockquote br button caption code dd del details div dl dt em fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 header hr i img input label legend li mark meter ol option p pre progress s section
  select small span strong sub summary sup table tbody td textarea tfoot th thead tr u ul`.split(/\s+/);
const WITH_CONTENT = ["script", "style", "svg", "canvas"];
const ATTRIBUTES =
  /^(class|id|style|title|role|hidden|tabindex|data-.+|aria-.+|alt|src|href|name|type|value|min|max|step|for|checked|selected|colspan|scope|open)$/;

export function sanitize(html: string): string {
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  for (const element of template.content.querySelectorAll("*")) {
    if (WITH_CONTENT.includes(element.localName)) element.remove();
    else if (!TAGS.includes(element.localName)) element.replaceWith(...element.childNodes);
    for (const { name, value } of [...element.attributes]) {
      if (!ATTRIBUTES.test(name) || /^\s*javascript:/i.test(value)) element.removeAttribute(name);
    }
  }
  return template.innerHTML;
}
