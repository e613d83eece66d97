ReadPackage("sglmy", "gap/sglmy.gi");
