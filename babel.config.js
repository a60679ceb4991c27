// For `examples`. Outside this repository the plugin is listed by name: "private-params".
module.exports = {
  plugins: [["./lib", { strict: true }], "@babel/plugin-transform-modules-commonjs"],
  presets: ["@babel/preset-typescript"],
};
