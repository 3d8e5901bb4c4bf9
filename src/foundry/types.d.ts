import type { Api } from "./api.js";

import type { ActionEvent, VerdictEvent } from "./verdicts/hooks.js";

declare module "@league-of-foundry-developers/foundry-vtt-types/configuration" {
  /** Nothing here touches a part of `game` before the hook that provides it. */
  interface AssumeHookRan {
    ready: never;
  }

  interface ModuleConfig {
    dicewright: { api: Api };
  }

  interface SettingConfig {
    "core.photosensitiveMode": boolean;
    /** v14 only. */
    "core.messageMode": string;
    /** Only while that module is active. */
    "dice-so-nice.disabledForManualRolls": boolean;
    "dicewright.plainCards": boolean;
    "dicewright.standing": boolean;
    "dicewright.animation": boolean;
    "dicewright.tray": string;
    "dicewright.askedGame": boolean;
    "dicewright.freeChanges": string;
    "dicewright.rules": { version: number; text: string; tray: string[]; declined?: string[] };
    "dicewright.answers": { version: number; formulas: [formula: string, answers: [string, string][]][] };
    "dicewright.boxes": { version: number; games: [game: string, values: [string, string][]][] };
    "dicewright.draft": { version: number; worlds: [world: string, text: string][] };
    "dicewright.favourites": { version: number; rolls: { name: string; formula: string }[] };
  }

  namespace Hooks {
    /** Foundry 13 fires these. The types do not list them yet. */
    interface HookConfig {
      renderRollResolver(resolver: object, element: HTMLElement): void;
      getChatMessageContextOptions(log: object, entries: object[]): void;
      /** v14 only. */
      openDetachedWindow(id: string, opened: Window): void;
      /** Dice So Nice's. */
      diceSoNiceRollComplete(messageId: string): void;
      "dicewright.verdict"(event: VerdictEvent): void;
      "dicewright.preAction"(event: ActionEvent): boolean | undefined;
      "dicewright.action"(event: ActionEvent): void;
      renderChatInput(log: object, elements: Record<string, HTMLElement | undefined>): void;
    }
  }

  interface FlagConfig {
    ChatMessage: {
      dicewright: { card?: string; reply?: string; references?: string; request?: string; trial?: boolean };
    };
  }
}
