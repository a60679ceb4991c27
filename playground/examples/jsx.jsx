function Outline({ root }) {
  const row = ({ title, parts = [] }, #depth = 1) => (
    <li key={title} aria-level={#depth}>
      {title}
      {parts.map((part) => (
        <ul key={part.title}>{row(part, #depth + 1)}</ul>
      ))}
    </li>
  );
  return <ul>{row(root)}</ul>;
}

// The console prints an element as markup.
const manual = { title: "Manual", parts: [{ title: "Syntax" }] };
console.log(<Outline root={manual} />);
