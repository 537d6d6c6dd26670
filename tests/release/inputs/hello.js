print("models: " + models.length);
