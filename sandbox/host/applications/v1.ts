/** The older applications. Their hooks get a jQuery object, for which a one-element list stands in. */
import { renderTemplate } from "../templates.js";
import { parseHTML, randomID } from "../utils.js";
import { announceRender, instances, keepingFocus, openFrame, readForm } from "./frame.js";

const asJQuery = (element: HTMLElement): object => Object.assign([element], { jquery: "stand-in" });

export class Application {
  readonly id = `app-${randomID(6)}`;
  protected frame: HTMLElement | undefined;

  constructor(public options: Loose = {}) {}

  async getData(): Promise<Loose> {
    return {};
  }

  activateListeners(_html: Loose): void {}

  async render(force = false): Promise<this> {
    if (!force && !this.frame) return this;
    const data = await this.getData();
    const inner = parseHTML(await renderTemplate(this.options.template, data));
    const first = !this.frame;
    const frame = this.frame ?? openFrame(this, this.options);
    this.frame = frame;
    keepingFocus(frame, () => frame.querySelector(".window-content")?.replaceChildren(inner));
    this.activateListeners(asJQuery(inner));
    announceRender(this, asJQuery(first ? frame : inner), data);
    return this;
  }

  async close(): Promise<void> {
    this.frame?.remove();
    this.frame = undefined;
    instances.delete(this.id);
  }
}

export class FormApplication extends Application {
  constructor(
    public object: Loose,
    options: Loose,
  ) {
    super(options);
  }

  activateListeners([form]: Loose): void {
    for (const type of ["change", "submit"]) {
      form.addEventListener(type, (event: Event) => {
        event.preventDefault();
        this.object.update(readForm(form));
      });
    }
  }
}

export class DocumentSheet extends FormApplication {
  constructor(document: Loose, options: Loose) {
    super(document, { classes: ["app", "sheet"], title: document.name, ...options });
    document.apps.add(this);
  }

  get document(): Loose {
    return this.object;
  }
}

export class ItemSheet extends DocumentSheet {
  get item(): Loose {
    return this.object;
  }
}
