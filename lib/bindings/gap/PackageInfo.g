SetPackageInfo(rec(
  PackageName := "sglmy",
  Subtitle := "Exact, certified signed GLMY (path) homology",
  Version := "0.1.0",
  Date := "21/12/2026",
  License := "MIT",
  Status := "other",
  AbstractHTML := "Path homology of signed graphs and digraphs, through the sglmy library.",
  BannerString := Concatenation("Loading sglmy ", ~.Version, " (", ~.Subtitle, ")\n"),
  # GAP complains on loading unless there are addresses. The package comes with the library and has none.
  PackageWWWHome := "https://sglmy.invalid",
  README_URL := ~.PackageWWWHome,
  PackageInfoURL := ~.PackageWWWHome,
  ArchiveURL := ~.PackageWWWHome,
  ArchiveFormats := ".tar.gz",
  PackageDoc := [],
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the sglmy library, and a C compiler"]),
  AvailabilityTest := function()
    if not IsKernelExtensionAvailable("sglmy") then
      LogPackageLoadingMessage(PACKAGE_WARNING,
          "the kernel extension is not compiled: run ./configure && make in the package's folder");
      return false;
    fi;
    return true;
  end,
  TestFile := "tst/testall.g",
  Keywords := ["path homology", "signed graph", "digraph"]));
