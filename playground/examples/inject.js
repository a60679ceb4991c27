// With the option inject, a test can replace a hidden value.
import { inject } from "babel-plugin-private-params/testing";

function age(born, static #today = () => new Date()) {
  return #today().getFullYear() - born;
}

const fake = inject(age, { "#today": () => new Date(2000, 5) });
console.log("with a fake clock:", age(1990));

fake.restore();
console.log("older once restored:", age(1990) > 10);
