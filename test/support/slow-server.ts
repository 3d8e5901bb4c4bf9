/** Runs in the page. From then on, each write waits for `answerAll`, which takes them in order. */
export function holdWrites() {
  const held = [];
  const hold = (owner, name, isRemote = () => true) => {
    const write = owner[name];
    owner[name] = async function (...given) {
      if (isRemote(...given)) await new Promise((resolve, reject) => held.push({ resolve, reject }));
      return write.apply(this, given);
    };
  };
  const { ChatMessage } = foundry.documents;
  hold(ChatMessage, "create");
  hold(ChatMessage.prototype, "update");
  hold(Macro, "create");
  hold(game.settings, "set", (scope, key) => game.settings.settings.get(`${scope}.${key}`).scope !== "client");
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  globalThis.answerAll = async (refusal) => {
    while (held.length === 0) await nextTask();
    while (held.length > 0) {
      const { resolve, reject } = held.shift();
      if (refusal) reject(new Error(refusal));
      else resolve();
      await nextTask();
    }
  };
}
