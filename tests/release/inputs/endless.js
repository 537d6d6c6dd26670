for (var start = Date.now(); Date.now() - start < 2000;) print.length;
