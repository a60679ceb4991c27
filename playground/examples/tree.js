// protected lets the classes of a tree share one parameter.
class File {
  constructor(name) {
    this.name = name;
  }
  print(protected #indent = "") {
    console.log(#indent + this.name);
  }
}

class Folder {
  constructor(name, ...children) {
    Object.assign(this, { name, children });
  }
  print(protected #indent = "") {
    console.log(#indent + this.name + "/");
    for (const child of this.children) child.print(#indent + "  ");
  }
}

const src = new Folder("src", new File("index.js"));
new Folder("app", src, new File("README.md")).print();
