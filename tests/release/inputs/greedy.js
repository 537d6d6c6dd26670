var texts = [];
for (var count = 0; count < 200; ++count) texts.push(new Array(1000).join("0123456789012345678901234567890123456789") + count);
