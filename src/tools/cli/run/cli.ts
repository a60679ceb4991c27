console.error("private-params run cannot mirror a project yet.");
process.exitCode = 1;
