/** A package with formula fields that are marked in no standard way, in windows that are not item sheets. */
import { FormApplication } from "../applications/v1.js";
import { BUILT_IN } from "../templates.js";

const TEMPLATE = "guests/fields.hbs";

const FIELDS = [
  'name="system.damage" value="3"',
  'name="system.toHit" value="+2"',
  'name="system.damage.value" value="4"',
  'name="system.range.normal.damage" value="5"',
  'name="system.melee.0.damage" value="6"',
  'name="system.attributes.luck.value" value="2d6"',
  'name="system.attributes.might.value" value="@str + 1"',
  'name="action.0" class="formula" value="7"',
  'name="system.attackBonus" data-dtype="Number" value="1"',
  'name="system.damage.type" value="fire"',
  'name="name" value="Potion of 2d4"',
];

/** `game.openFields({ item })` or `({ actor })` opens a form that has that document, and no other tie to it. */
export function fieldWindows(): void {
  BUILT_IN[TEMPLATE] = `<form>${FIELDS.map((field) => `<div><input type="text" ${field}></div>`).join("")}</form>`;
  game.openFields = async (owner: object) => {
    await Object.assign(new FormApplication({ update() {} }, { template: TEMPLATE }), owner).render(true);
  };
}
