// Writes one call of a member, with the syntax or in the model. The rules for which calls offer are here.
const { FORWARDING_STYLES, NOT_STATE, PLACES, ROUTES, STATE, STYLES } = require("./calls");

/** Whether a callee with this name makes a call an offer, whatever its arguments are. */
function isRelative(name, member, members) {
  const isShared = (other) => other.file === member.file && other.names.some((each) => member.names.includes(each));
  return name !== undefined && members.some((other) => other.knownAs === name && isShared(other));
}

function routeOf(call, member, target) {
  const route = ROUTES[call.route === "super" && !member.form.hasSuper ? "holder" : call.route](member, target);
  return member.isInScript && route.inScript ? ROUTES[route.inScript](member, target) : route;
}

/** A forwarded `n` does not count down, so only the first member forwards, and only to another. */
function forwards(call, member, target) {
  const mayComeBack = target === member || ["this", "ownKey", "thisTable"].includes(call.route);
  return call.forwarding !== null && member.index === 0 && !member.form.arrowThis && !mayComeBack;
}

/** The call's style, its arguments as the model passes them, and whether these alone make it an offer. */
function argumentsOf(call, member, route) {
  const isState = (key) => key in STATE || (key === "item" && PLACES[call.place].itemIsState);
  const list = ["n - 1", ...call.values.map((key) => STATE[key] ?? NOT_STATE[key])];
  return {
    style: STYLES[call.style],
    args: list.join(", "),
    offers: (route.isFar && list.length > member.publics.length) || (!route.isBuiltIn && call.values.some(isState)),
  };
}

/** In an offer, `arguments` stands for the public arguments that came in and then the protected parameters. */
function forwardedArgumentsOf(call, member, offers) {
  const list = [...member.publics.map((_, index) => `passed[${index}]`), ...member.names.map((name) => `$${name}`)];
  return { style: FORWARDING_STYLES[call.forwarding], args: offers ? list.join(", ") : "...passed", offers };
}

function printCall(call, member, members, isModel) {
  const target = members[(member.index + call.target) % members.length];
  const route = routeOf(call, member, target);
  const offersByName = isRelative(route.name, member, members);
  const { style, args, offers } = forwards(call, member, target)
    ? forwardedArgumentsOf(call, member, offersByName || route.isFar)
    : argumentsOf(call, member, route);
  if (!isModel) return style.written(route.callee, args);

  const callee = route.inModel ?? route.callee;
  const receiver = style.receiver ?? route.receiver;
  if (route.name === member.name && member.form.name === "variable" && !member.form.isDecorated) {
    return `self(${receiver}, [${args}])`;
  }
  const names = JSON.stringify(offersByName || offers ? member.names : []);
  const made = `model.offer(${names}, ${callee}, ${receiver}, [${args}])`;
  if (!route.mayBeMissing || call.style === "plain" || call.style === "spread") return made;
  return call.style === "optional" ? `(${callee} && ${made})` : `(${callee}.call, ${made})`;
}

module.exports = { printCall };
