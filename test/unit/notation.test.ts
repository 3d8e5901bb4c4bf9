import { describe, expect, test } from "vitest";
import { roll } from "../../src/index.js";

const data = { size: 2, level: 9, a: 11, b: 2, yes: true, no: false, attack: "@a + 1", "hit-die": "1d8", low: -1 };

describe.each([
  [
    "Fate",
    [
      ["4dF.1", [1, 0, 0, -1], 0],
      ["4dF>=-1", [-1, -1, 0, 1], 4],
      ["2dF!", [1, 0, -1], 0],
    ],
  ],
  [
    "pools",
    [
      ["5d10>8", [8, 7, 10, 1, 9], 3],
      ["5d10>=8", [8, 7, 10, 1, 9], 3],
      ["3d10<3", [3, 4, 1], 2],
      ["3d10=3", [3, 4, 3], 2],
      ["3d10<3f10", [3, 2, 10], 1],
      ["3d10>8f2", [9, 9, 2], 1],
      ["3d10cs>=8df1", [9, 5, 4], 1],
      ["2d10!>=9>8", [9, 8, 1], 2],
      ["2d10r<8!>8", [7, 10, 10, 8, 3], 3],
      ["3d10>7ds10", [10, 7, 2], 3],
      ["2d10>7ds10f1", [10, 1], 1],
      ["2d10>8!", [10, 2, 9], 2],
      ["3d10>(@level - 1)f1", [8, 9, 1], 1],
      ["2d10!>=(@level)>(4 + 4)ds(@level)f(@b)", [9, 2, 8], 2],
      ["2d10!>=8f1", [10, 9, 1], 1],
      ["{1d6, 1d8}>5", [5, 4], 1],
      ["{3, 5}>4", [], 1],
    ],
  ],
  [
    "explosions",
    [
      ["2d6!>=5", [5, 1, 6, 2], 14],
      ["2d6!=1", [1, 6, 3], 10],
      ["2d6!!", [6, 6, 6, 1, 2], 21],
      ["1d6!!p", [6, 6, 3], 13],
      ["2d6!pkh1", [6, 2, 6, 1], 6],
      ["2d6E", [6, 1, 2], 9],
    ],
  ],
  [
    "dropping and replacing",
    [
      ["4d6L", [1, 2, 3, 4], 9],
      ["4d20H2", [1, 2, 3, 4], 3],
      ["4d6lh", [1, 2, 3, 4], 5],
      ["2d6omit<<2", [3, 4], 0],
      ["3d6omit=1|>5", [1, 6, 3], 3],
      ["3d6only>2", [1, 6, 3], 9],
      ["3d6set6=1", [1, 2, 3], 11],
      ["3d6u", [2, 2, 5, 2, 5, 1], 8],
      ["3d6uo", [2, 2, 5, 2], 9],
      ["6d6mt", [1, 1, 2, 2, 2, 3], 2],
    ],
  ],
  [
    "repeats",
    [
      ["2d6adv", [1, 2, 3, 4], 7],
      ["2d6dis", [1, 2, 3, 4], 3],
      ["1d6avg3", [1, 1, 2], 2],
      ["{1d4 + 1}adv", [1, 3], 4],
    ],
  ],
  [
    "as people type",
    [
      ["2 10 -1", [3, 4], 6],
      ["2 10", [3, 4], 7],
      ["W20", [7], 7],
      ["2 d 10", [3, 4], 7],
      ["4d6 KH3", [1, 2, 3, 4], 9],
      ["\t1d6\u00a0+\u202f2 ", [3], 5],
      ["1d6 [fire] ÷ 2 – .5", [5], 2],
      ["FLOOR(2.5)", [], 2],
      ["1d6 # + 100 @nope", [3], 3],
    ],
  ],
  [
    "arithmetic and conditions",
    [
      ["2 ** 3 ** 2", [], 512],
      ["-2 ** 2", [], -4],
      ["1d20 + 5 >= 15", [10], 1],
      ["1d20 + 5 > 15", [10], 0],
      ["2d6 != 4", [1, 3], 0],
      ["1d20 + 5 vs 15", [3], 8],
      ["@level >= 8 ? 2d6 : 1d6", [1, 2], 3],
      ["1d6 > 3 ? 1d4 : 1d8 > 4 ? 10 : 20", [1, 5], 10],
      ["@no && 1d6 || @yes", [], 1],
      ["{@yes ? 2 : 1d6, 3}kh", [], 3],
      ["(0 / 0) + 1", [], 1],
    ],
  ],
  [
    "custom faces",
    [
      ["2d{1,1,2,3}", [3, 1], 4],
      ["2d{red:3,blue} + 1", ["blue", "red"], 1],
      ["3d{-1,0,10}kh1", [-1, 10, 0], 10],
    ],
  ],
  [
    "data",
    [
      ["@size-1", [], 1],
      ["@a-@b", [], 9],
      ["@hit-die-1", [8], 7],
      ["@attack", [], 12],
      ["floor(@level / 4)d6", [1, 2], 3],
      ["1d20cs<=(@a + @b)", [13], 1],
      ["2d6cs>(@low)", [1, 2], 2],
      ["4d6kh(@b)", [1, 2, 3, 4], 7],
      ["@constructor + @__proto__ + @a.toFixed + @attack.length", [], 0],
    ],
  ],
  [
    "sizeRoll at the edges",
    [
      ["sizeRoll(1, 8, @size-1, @b)", [1, 2, 3, 4], 10],
      ["sizeRoll(1, 6, T)", [3], 3],
      ["sizeRoll(1, 2, -4, 3)", [], 3],
      ["sizeRoll(1, 20, 1)", [20], 20],
      ["sizeRoll(1, 6, 1d2)", [2, 6, 6], 12],
    ],
  ],
  [
    "dialects",
    [
      ["roll20: 1d6!r1", [6, 1, 4], 10],
      ["roll20: (1d3 / 2)d6", [3, 1, 1], 2],
      ["roll20: [[1d2]]d6", [2, 3, 4], 7],
      ["roll20: 2d6>3f>5", [6, 4], 1],
      ["rpg: 2d6>3f>5", [6, 4], 2],
      ["rpg: -7 % 3", [], 2],
      ["rpg: round((1d4 - 6) / 2)", [1], -3],
      ["rpg: 4d6kh3kl3", [1, 2, 3, 4], 5],
      ["avrae: 4d6rol1", [3, 1, 4, 5, 6], 18],
      ["avrae: (4d6)kh2", [3, 1, 4, 5], 9],
      ["avrae: -7 / 2", [], -3],
      ["randsum: 3d6U{1}", [1, 1, 4], 6],
      ["randsum: 4d6C<2>5+1-3", [1, 6, 3, 3], 11],
      ["randsum: 2d{12}", ["1", "2"], 0],
      ["dicelette: 1d20+LEVEL>10", [4], 13],
      ["dicelette: 1d6r<3", [2], 2],
      ["dicelette: 2dF>1", [1, 1], 2],
      ["dicelette: 2d6!!==6", [6, 2, 3], 1],
      ["dicelette: 2d6;&/2;1d4>2", [3, 4, 1], 10.5],
    ],
  ],
])("%s", (_, rows) => {
  test.each(rows)("%s", (formula, faces, total) => {
    const result = roll(formula, { data, dice: faces });
    expect(result.total).toBe(total);
    if (faces.length > 0) expect(() => roll(formula, { data, dice: faces.slice(0, -1) })).toThrow("ran out");
  });
});

test("@data reads a system's getters, and leaves the data as it was", () => {
  const actor = Object.freeze(
    Object.create({
      get mod() {
        return 4;
      },
    }),
  );
  expect(roll("@actor.mod", { data: { actor } }).total).toBe(4);
});
