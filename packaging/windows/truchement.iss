; Inno Setup's recipe for a Windows installer, from what `py run.py --bundle` leaves in dist\. Untested.
;   iscc /DVersion=1.0.0 packaging\windows\truchement.iss

[Setup]
AppName=Truchement
AppVersion={#Version}
DefaultDirName={autopf}\Truchement
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
DisableProgramGroupPage=yes
SourceDir=..\..
LicenseFile=LICENSE
OutputDir=dist
OutputBaseFilename=truchement-{#Version}-windows

[Files]
Source: "dist\truchement\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Truchement"; Filename: "{app}\Truchement Desktop.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\Truchement.Document"; ValueType: string; ValueData: "Document to translate"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Truchement.Document\shell\open\command"; ValueType: string; ValueData: """{app}\Truchement Desktop.exe"" ""%1"""
#define OpenWith(Suffix) 'Root: HKA; Subkey: "Software\Classes\' + Suffix + '\OpenWithProgids"; ValueType: string; ValueName: "Truchement.Document"; Flags: uninsdeletevalue'
#emit OpenWith(".docx")
#emit OpenWith(".odt")
#emit OpenWith(".txt")
#emit OpenWith(".xlf")
#emit OpenWith(".xliff")
#emit OpenWith(".sdlxliff")
#emit OpenWith(".mqxliff")
#emit OpenWith(".sdlppx")
#emit OpenWith(".mqxlz")
#emit OpenWith(".pptx")
#emit OpenWith(".xlsx")
#emit OpenWith(".odp")
#emit OpenWith(".ods")
#emit OpenWith(".pdf")
#emit OpenWith(".json")
#emit OpenWith(".po")
#emit OpenWith(".srt")

[UninstallDelete]
; The compiled kernels, which the program writes beside itself when it may.
Type: filesandordirs; Name: "{app}\_internal\engine"
