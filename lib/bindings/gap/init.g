ReadPackage("sglmy", "gap/sglmy.gd");

if not LoadKernelExtension("sglmy") then
  Error("the kernel extension of sglmy cannot be loaded");
fi;
