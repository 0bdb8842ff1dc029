<!-- Library code that sprk links but never reaches. Every type in the binary costs each start a little, so these are left out. -->
<linker>
  <!-- Only RegexOptions.NonBacktracking uses this engine. -->
  <assembly fullname="System.Text.RegularExpressions">
    <type fullname="System.Text.RegularExpressions.Symbolic.SymbolicRegexRunnerFactory">
      <method signature="System.Void .ctor(System.Text.RegularExpressions.RegexTree,System.Text.RegularExpressions.RegexOptions,System.TimeSpan)" body="remove" />
      <method signature="System.Text.RegularExpressions.RegexRunner CreateInstance()" body="remove" />
    </type>
  </assembly>
  <!-- @xml passes over a DTD without parsing it. -->
  <assembly fullname="System.Private.Xml">
    <type fullname="System.Xml.DtdParser">
      <method signature="System.Xml.IDtdParser Create()" body="remove" />
    </type>
  </assembly>
  <!-- Without TLS, @serve speaks only HTTP/1.1. -->
  <assembly fullname="Microsoft.AspNetCore.Server.Kestrel.Core">
    <type fullname="Microsoft.AspNetCore.Server.Kestrel.Core.Internal.Http2.Http2Connection">
      <method name=".ctor" body="remove" />
      <method name="ProcessRequestsAsync" body="remove" />
    </type>
    <type fullname="Microsoft.AspNetCore.Server.Kestrel.Core.Internal.Http3.Http3Connection">
      <method name=".ctor" body="remove" />
      <method name="ProcessRequestsAsync" body="remove" />
    </type>
  </assembly>
  <!-- A web application adds these in development, or when it has endpoints or users. @serve has none of those. -->
  <assembly fullname="Microsoft.AspNetCore.Diagnostics">
    <type fullname="Microsoft.AspNetCore.Builder.DeveloperExceptionPageExtensions">
      <method signature="Microsoft.AspNetCore.Builder.IApplicationBuilder UseDeveloperExceptionPage(Microsoft.AspNetCore.Builder.IApplicationBuilder)" body="remove" />
    </type>
  </assembly>
  <assembly fullname="Microsoft.AspNetCore.Routing">
    <type fullname="Microsoft.AspNetCore.Builder.EndpointRoutingApplicationBuilderExtensions">
      <method signature="Microsoft.AspNetCore.Builder.IApplicationBuilder UseRouting(Microsoft.AspNetCore.Builder.IApplicationBuilder)" body="remove" />
      <method signature="Microsoft.AspNetCore.Builder.IApplicationBuilder UseEndpoints(Microsoft.AspNetCore.Builder.IApplicationBuilder,System.Action`1&lt;Microsoft.AspNetCore.Routing.IEndpointRouteBuilder&gt;)" body="remove" />
    </type>
  </assembly>
  <assembly fullname="Microsoft.AspNetCore.Authentication">
    <type fullname="Microsoft.AspNetCore.Builder.AuthAppBuilderExtensions">
      <method signature="Microsoft.AspNetCore.Builder.IApplicationBuilder UseAuthentication(Microsoft.AspNetCore.Builder.IApplicationBuilder)" body="remove" />
    </type>
  </assembly>
  <assembly fullname="Microsoft.AspNetCore.Authorization.Policy">
    <type fullname="Microsoft.AspNetCore.Builder.AuthorizationAppBuilderExtensions">
      <method signature="Microsoft.AspNetCore.Builder.IApplicationBuilder UseAuthorization(Microsoft.AspNetCore.Builder.IApplicationBuilder)" body="remove" />
    </type>
  </assembly>
</linker>
